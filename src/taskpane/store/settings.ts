import type { Area } from "../../cells/cells";
import { type Corrections, type Derivation, NO_CORRECTIONS, withRoles } from "../../find/corrections";
import type { RoleChoice } from "../../find/reading";
import type { OptionName } from "../../read/options";
import { type Input, literal } from "../../read/setup";
import { host } from "../host";
import type { Finding } from "./finding";
import type { ModelMemory } from "./memory";
import type { Running } from "./running";
import type { Session } from "./session";

type Source = "selection" | Input | null;

const RIVALS: Partial<Record<OptionName, OptionName>> = { pick: "plan", plan: "pick" };

/** Corrects the chosen model's roles, ranges and options. Each change is saved, and refreshes an answer that is showing. */
export class Settings {
  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
    private readonly finding: Finding,
    private readonly running: Running,
  ) {}

  setRoles(choices: RoleChoice[], table?: Area): Promise<void> {
    return this.edit(null, (before) => withRoles(before, choices, table));
  }

  setDerivation(change: Derivation): Promise<void> {
    return this.edit(null, (before) => ({ ...before, derivation: { ...before.derivation, ...change } }));
  }

  /** Sets the costs (0), the supply (1) or the demand (2) from the selection, or leaves it to be found again. */
  setRange(position: number, source: "selection" | null): Promise<void> {
    return this.edit(source, (before, input) => {
      const isAnchor = position === 0 && input && "area" in input && !before.anchor?.isSolver;
      return {
        ...before,
        anchor: isAnchor ? { area: input.area, isSolver: false } : before.anchor,
        ranges: [0, 1, 2].map((at) => (at === position ? input : (before.ranges[at] ?? null))),
        roles: before.roles.filter(({ role }) => role !== ["cost", "supply", "demand"][position]),
        isLiteral: before.isLiteral && (position > 0 || !!input),
      };
    });
  }

  /** Sets an option's `occurrence`-th value, adds one past the last, or removes it with `null`. */
  setOption(name: OptionName, source: Source, occurrence = 0): Promise<void> {
    return this.edit(source, (before, input) => {
      const present = this.session.state.model?.setup.options.flatMap(([own, value]) => (own === name ? [value] : []));
      const values: (Input | null)[] = [...(before.options[name] ?? present ?? [])];
      values[Math.min(occurrence, values.length)] = input;
      // A share is no amount, so the size of the move does not outlast its scale.
      const outdated = name === "scale" ? "within" : input && RIVALS[name];
      const options = {
        ...before.options,
        ...(outdated && { [outdated]: [] }),
        [name]: values.filter((value) => !!value),
      };
      return { ...before, options };
    });
  }

  /** A plan from the frontier is judged by how long it stays efficient. */
  pick(plan: number | null): Promise<void> {
    const [pick, keep] = plan === null ? [[], []] : [[literal(plan)], [literal("efficient")]];
    return this.edit(null, (before) => ({ ...before, options: { ...before.options, pick, keep, plan: [] } }));
  }

  forget(): Promise<void> {
    return this.edit(null, ({ anchor }) => ({ ...NO_CORRECTIONS, anchor }));
  }

  /** A step of queued work. */
  async apply(change: (before: Corrections) => Corrections, signal: AbortSignal): Promise<void> {
    const { session, memory, finding, running } = this;
    await finding.refresh(signal);
    await finding.search(change(session.state.corrections ?? NO_CORRECTIONS), signal);
    session.set({ isStale: true });
    await memory.keep(session.state.corrections!);
    if (typeof (await running.understand(signal)) === "object" && session.state.results) await running.compute(signal);
  }

  private edit(source: Source, change: (before: Corrections, input: Input | null) => Corrections): Promise<void> {
    return this.session.work("Reading the model…", async (signal) => {
      const input = source === "selection" ? { area: await host.readSelection() } : source;
      await this.apply((before) => change(before, input), signal);
    });
  }
}
