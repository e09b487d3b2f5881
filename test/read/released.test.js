const { functions } = require("../../src");

/** Rows end in ";" and cells in ",". */
const grid = (text) =>
  text && text.split(";").map((row) => row.split(",").map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)));

// Each of these has a rival reading, and the first release took the intended one.
test.each([
  [
    "a tableau whose quantities come again with their totals",
    [",A,B,C,Supply;P,4,6,2,30;Q,5,3,7,20;Demand,15,25,10,", "30;20;50", "15,25,10,50"],
    170,
  ],
  ["numbered names beside quantities that end in a total", ["Plant,11;1,7;2,5", "55;60;115", "115"], 685],
  [
    "one line of quantities that is given again",
    ["S1,29,28,19;S2,21,6,24;Orders,110,100,70", "180;100", "110;100;70"],
    5120,
  ],
  ["a lone source called Supply 2", ["Cost,2001,2002;Supply 2,27,29", "70", "30,40"], 1970],
  ["a lone destination called Demand 2", ["From/To,Demand 2;10,22;20,16", "60;110", "170"], 3080],
  ["a last demand that is the sum of the others", [",A,B,C;P,5,17,12;Q,6,2,9;Demand,10,20,30", "25;35"], 405],
  [
    "a first place with a word for a quantity in its name",
    [",Order 4711,Order 4714,Order 4717,Arz;Stock 101,22,20,28,260;Talep,100,40,120,260"],
    6360,
  ],
  [
    "a last place with such a word, whose supply is the sum of the others",
    ["Stock Leeds,21,15,5,150;Output Graz,24,13,12,90;Lyon stock,17,6,16,240;Sales,90,120,270,"],
    4560,
  ],
])("%s", async (_, ranges, total) => expect(await functions.COST(...ranges.map(grid))).toEqual([[total]]));
