const { answerTo } = require("../../src/report/questions");
const { adoptWatched, watchApart } = require("../../src/report/questions/watch-apart");
const { inquire } = require("../support/inquiries");

const tableauWith = (rate) => [
  ["", "Alba", "Brno", "Supply"],
  ["Leeds", rate, 6, 30],
  ["Graz", 5, 5.8, 30],
  ["Demand", 20, 25, ""],
];
const sent = (inquiry) => structuredClone(watchApart(inquiry));

test("what another worker found is the answer, as if it had been found here", () => {
  const [alone, helped] = [0, 1].map(() => inquire([tableauWith(4.9)]));
  const watched = sent(inquire([tableauWith(4.9)]));
  adoptWatched(helped, watched);
  expect(answerTo("watch", helped)).toEqual(answerTo("watch", alone));
  expect(answerTo("watch", helped).listings).toBe(watched.details.listings);
});

test("what was found for another plan is left aside", () => {
  const [alone, helped] = [0, 1].map(() => inquire([tableauWith(4.9)]));
  adoptWatched(helped, sent(inquire([tableauWith(9)])));
  expect(answerTo("watch", helped)).toEqual(answerTo("watch", alone));
});
