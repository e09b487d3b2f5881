import type { Area } from "../../cells/cells";
import { selectArea } from "../../excel/read";
import { Finding } from "./finding";
import { Following } from "./following";
import { ModelMemory } from "./memory";
import { Picking } from "./picking";
import { Running } from "./running";
import { Session } from "./session";
import { Settings } from "./settings";
import { Writing } from "./writing";

/** The pane's state, with a part for each job that changes it. */
export class Store extends Session {
  private readonly memory = new ModelMemory();
  readonly running = new Running(this, this.memory);
  readonly finding = new Finding(this, this.memory, this.running);
  readonly settings = new Settings(this, this.memory, this.running);
  readonly picking = new Picking(this, this.running);
  readonly writing = new Writing(this, this.running);

  start(): Promise<void> {
    new Following(this, this.memory, this).start();
    return this.finding.start();
  }

  select(area: Area | undefined): void {
    if (area) selectArea(area).catch((error: Error) => this.tell("error", error.message));
  }
}
