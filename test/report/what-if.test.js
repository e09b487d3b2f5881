const { describePresent, whatIfOf } = require("../../src/report/what-if");
const { inquire } = require("../support/inquiries");

const tableWith = (graz) => [
  ["", "North", "South", "Supply"],
  ["Łódź", 4, 6, 30],
  ["Graz", 5, 3, graz],
  ["Demand", 20, 25, ""],
];
const supplyOfGraz = (add) => ({ kind: "quantity", of: { kind: "Supply", name: "Graz" }, adjustment: { add } });
const CLOSE_GRAZ = { kind: "close", of: { by: "source", name: "Graz" } };

test("a change is repeated as it was understood", () => {
  const tried = (of, adjustment) => whatIfOf(inquire([tableWith(30)]), [{ kind: "cost", of, adjustment }]).tried;
  expect(tried({ item: { names: ["Łódź", "North"] } }, { share: 0.5 })).toBe(
    "Tried: Łódź → North +50 %, so 4 becomes 6.",
  );
  expect(tried("all", { to: 5 })).toBe("Tried: All rates to 5.");
});

test("a closure that leaves demand unmet is not shown as a saving", () => {
  const inquiry = inquire([tableWith(30)]);
  const { sentences, picture } = whatIfOf(inquiry, [CLOSE_GRAZ]);
  expect(describePresent(inquiry, CLOSE_GRAZ)).toBe("The plan uses 1 of its 2 lanes.");
  expect(sentences.at(-1)).toBe(
    "The best total is 140 for what can be shipped. That leaves out what going short costs you.",
  );
  expect(picture.bars.map(({ label }) => label)).toEqual(["Now", "15 short"]);
});

test("more supply says that a shortage is over, and that amounts change", () => {
  expect(whatIfOf(inquire([tableWith(10)]), [supplyOfGraz(20)]).sentences).toEqual([
    "All demand can now be met.",
    "Amounts change, but no new lane is needed.",
    "The best total is 155 (15 less than now).",
  ]);
});
