import { readSelection } from "../../excel/read";
import type { OptionName } from "../../read/options";
import { areasOf, type Input, literal, type Setup } from "../../read/setup";
import type { ModelMemory } from "./memory";
import type { Running } from "./running";
import type { Session } from "./session";

const RIVALS: Partial<Record<OptionName, OptionName>> = { pick: "plan", plan: "pick" };

function withPick(setup: Setup, plan: number | null): Setup {
  const chosen: Setup["options"] =
    plan === null
      ? []
      : [
          ["pick", literal(plan)],
          ["keep", literal("efficient")],
        ];
  return {
    ...setup,
    options: [...setup.options.filter(([name]) => !["pick", "keep", "plan"].includes(name)), ...chosen],
  };
}

/** Changes the chosen model's ranges and options. Each change is saved, and refreshes an answer that is showing. */
export class Settings {
  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
    private readonly running: Running,
  ) {}

  /** Sets the costs (0), the supply (1) or the demand (2) from the selection, or clears it. */
  setRange(position: number, source: "selection" | null): Promise<void> {
    return this.edit(source, (setup, input) => ({
      ...(position === 0 && setup.solver ? { options: [] } : setup),
      ranges: [0, 1, 2].map((at) => (at === position ? input : (setup.ranges[at] ?? null))),
    }));
  }

  /** Sets an option's `occurrence`-th value, adds one past the last, or removes it with `null`. */
  setOption(name: OptionName, source: "selection" | Input | null, occurrence = 0): Promise<void> {
    return this.edit(source, (setup, input) => {
      const values: (Input | null)[] = setup.options.filter(([own]) => own === name).map(([, value]) => value);
      values[Math.min(occurrence, values.length)] = input;
      // A share is no amount, so the size of the move does not outlast its scale.
      const outdated = name === "scale" ? "within" : input && RIVALS[name];
      const others = setup.options.filter(([own]) => own !== name && own !== outdated);
      return {
        ...setup,
        options: [...others, ...values.flatMap((value): Setup["options"] => (value ? [[name, value]] : []))],
      };
    });
  }

  /** A plan from the frontier is judged by how long it stays efficient. */
  pick(plan: number | null): Promise<void> {
    return this.edit(null, (setup) => withPick(setup, plan));
  }

  private edit(
    source: "selection" | Input | null,
    change: (setup: Setup, input: Input | null) => Setup,
  ): Promise<void> {
    const { session, memory, running } = this;
    return session.work("Reading the model…", async (signal) => {
      const input = source === "selection" ? { area: await readSelection() } : source;
      const { model } = session.state;
      const before = model && (await memory.refresh(model, signal).catch(() => model));
      signal.throwIfAborted();
      const setup = change(before?.setup ?? { ranges: [], options: [] }, input);
      const own = { title: "Your own ranges", sheet: areasOf(setup)[0]?.sheet ?? "", isSolver: false, notes: [] };
      session.set({
        model: { ...(before && (setup.solver || setup.ranges === before.setup.ranges) ? before : own), setup },
        isStale: true,
      });
      if (typeof (await running.understand(signal)) === "string") return;
      await (session.state.results ? running.compute(signal) : memory.keep(session.state.model!));
    });
  }
}
