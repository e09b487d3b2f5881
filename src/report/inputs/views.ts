// What the pane asks about inputs beside its answers: the list, the totals along one, and a grid for two.
import { addressOf } from "../../cells/cells";
import { attempt, Refusal } from "../../core/refusal";
import type { Swing } from "../../inputs/input-study";
import type { InputPick } from "../../find/corrections";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import type { Picture } from "../picture";
import { changesListing, courseListing, foundInputs, gridListings, inputStudyOf } from "./listings";
import { coursePicture } from "./pictures";
import { courseFor, describeInput } from "./replies";

export interface InputChoice extends InputPick {
  label: string;
  address: string;
  value: number;
  /** The low and the high value that are tried. An input with no answer has none. */
  tried?: [number, number];
}

/** One input's name, or two for a grid. */
export type ViewedInputs = [string] | [string, string];

export interface InputView {
  sentences: string[];
  picture?: Picture;
  listings: Listing[];
  /** The picture's points, for a sheet. */
  plotted: Listing[];
}

/** The one that matters most comes first, and those with no answer last. */
export function inputChoices(inquiry: Inquiry): InputChoice[] {
  const found = foundInputs(inquiry);
  if (!found?.all.length) return [];
  const leading = attempt(() => inputStudyOf(inquiry).leading());
  const swings = typeof leading === "string" ? [] : leading;
  return [...new Set([...swings.map(({ input }) => input), ...found.all])].map((input, at) => {
    const { label, cell, value, low, high } = input;
    const tried: InputChoice["tried"] = swings[at] && [swings[at].low, swings[at].high];
    return { name: found.nameOf(input), label, address: addressOf(cell), value, low, high, tried };
  });
}

function swingNamed(inquiry: Inquiry, name: string): Swing {
  const study = inputStudyOf(inquiry);
  const named = study.found.inputNamed(name);
  const swing = study.swings().find(({ input }) => input === named);
  if (!swing) throw new Refusal(named.snag!, "#N/A");
  return swing;
}

export function inputView(inquiry: Inquiry, names: ViewedInputs): InputView {
  const study = inputStudyOf(inquiry);
  const [first, second] = names.map((name) => swingNamed(inquiry, name));
  if (first === second) throw new Refusal("Choose two different inputs.");
  if (second) return { sentences: [], listings: gridListings(study, first, second), plotted: [] };
  const course = courseFor(inquiry, study, first);
  return {
    sentences: describeInput(inquiry, study, first),
    picture: coursePicture(inquiry, study, first, course),
    listings: course.changes.length ? [changesListing(inquiry, first, course)] : [],
    plotted: [courseListing(first, course)],
  };
}
