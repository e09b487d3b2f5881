import type { Area } from "../../cells/cells";
import { host } from "../host";
import { Choosing } from "./choosing";
import { Finding } from "./finding";
import { Following } from "./following";
import { ModelMemory } from "./memory";
import { Picking } from "./picking";
import { Ruling } from "./ruling";
import { PlanWriting } from "./plan-writing";
import { Running } from "./running";
import { Saving } from "./saving";
import { Session } from "./session";
import { Settings } from "./settings";
import { Writing } from "./writing";

/** The pane's state, with a part for each job that changes it. */
export class Store extends Session {
  private readonly memory = new ModelMemory();

  readonly finding = new Finding(this, this.memory);
  readonly running = new Running(this, this.memory, this.finding);
  readonly choosing = new Choosing(this, this.memory, this.finding, this.running);
  readonly settings = new Settings(this, this.memory, this.finding, this.running);
  readonly picking = new Picking(this, this.running, this.settings);
  readonly ruling = new Ruling(this, this.finding, this.settings);
  readonly planWriting = new PlanWriting(this, this.running, this.finding);
  readonly saving = new Saving(this, this.finding, this.settings);
  readonly writing = new Writing(this, this.running);

  start(): Promise<void> {
    new Following(this, this).start();
    return this.choosing.start();
  }

  readonly select = (area: Area | undefined): void => {
    if (area) host.selectArea(area).catch((error: Error) => this.tell("error", error.message));
  };
}
