// A row of OUTAGE or EXPOSURE as changes.
const { keyOfItem } = require("../../src/study/item-finder");
const { groupingWordOf, isByItem, isLaneColumn } = require("../../src/study/money/groups");

/** A group's lanes by its name, so that lanes added later belong to it. Labels in a range have no such name. */
function wholeGroup(options, { name }) {
  const by = groupingWordOf(options);
  return by === undefined || isByItem(options) ? undefined : { by, name };
}

function outageChanges(model, options, group) {
  const whole = wholeGroup(options, group);
  if (whole) return [{ kind: "close", of: whole }];
  const choices = group.items.filter((item) => item < model.items.choices);
  return Array.from(choices, (item) => ({ kind: "close", of: { item: keyOfItem(model, item) } }));
}

/** All the group's costs, its own charges too, move by `move`: a share of each, or with "scale" an amount. */
function exposureChanges(model, options, group, move) {
  const isAmount = options.word("scale") === "amount";
  return model.objectives.flatMap(({ name: objective, cost }) => {
    // An exposure scales a negative cost, whereas a change's share is of its size.
    const isMirrored = (item) => !isAmount && cost[item] < 0;
    const moving = (of, sign) => ({
      kind: "cost",
      of,
      objective,
      adjustment: isAmount ? { add: move } : { share: sign * move },
    });
    const whole =
      group.items.some(isMirrored) && group.items.every((item) => item < cost.length)
        ? undefined
        : wholeGroup(options, group);
    const singles = whole ? group.items.filter((item) => !isLaneColumn(model, item)) : group.items;
    return [
      ...(whole ? [moving(whole, 1)] : []),
      ...Array.from(singles, (item) => moving({ item: keyOfItem(model, item) }, isMirrored(item) ? -1 : 1)),
    ];
  });
}

module.exports = { exposureChanges, outageChanges };
