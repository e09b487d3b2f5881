import type { Area, Grid } from "../../src/cells/cells";
import { type Batch, isLoad, runBatch, type Roots } from "./batch";
import { type Argument, firstErrorIn, invocationOf, loadMetadata, type Metadata } from "./invocation";
import { workbookObject } from "./objects";
import { ExcelState } from "./state";

const [EXECUTE_BATCH, RICH_MESSAGE] = [93, 33];
const STATUS = { ok: 0, cellEditMode: 5004 };
const MESSAGE = { invoke: 1000, cancel: 1001, dataChanged: 10, calculated: 16, visibility: 65_539 };
const CATEGORY = { customFunction: 1, event: 65_536 };
const PAYLOAD_BYTES = 5 * 2 ** 20;
const API_SETS = { sharedruntime: "1.1", customfunctions: "1.9" };
/** Errors that mean the add-in misused Excel, not that the user's workbook stood in the way. */
const MISUSE = ["ApiNotFound", "InvalidArgument", "RequestPayloadSizeLimitExceeded"];

type Callback = (result: unknown) => void;

export type Result = { cells: Grid } | { code: string; message: string };

const safeArray = (items: unknown[]): object => ({
  toArray: () => items,
  dimensions: () => 1,
  lbound: () => 0,
  ubound: () => items.length - 1,
  getItem: (at: number) => items[at],
});
const isOversized = (json: string): boolean => json.length * 3 > PAYLOAD_BYTES && new Blob([json]).size > PAYLOAD_BYTES;

/** Stands where Excel would behind the real office.js. It is strict, but it is not Excel. */
export class Host extends ExcelState {
  /** The settings in the file. A page sees a change to them only after it asks for a refresh. */
  settings: Record<string, string> = {};
  /** Settles once the page's custom-function runtime listens. */
  ready!: Promise<void>;
  private onReady!: () => void;
  private handlers: ((id: number, entries: unknown) => void)[] = [];
  private readonly invocations = new Map<number, { ask(): void; resolve(result: Result): void }>();
  private lastInvocation = 0;
  private metadata?: Promise<Metadata>;

  constructor(...args: ConstructorParameters<typeof ExcelState>) {
    super(...args);
    this.disconnect();
  }

  /** What a page must have as `window.external` before office.js loads. */
  connect(): object {
    if (this.handlers.length) this.disconnect();
    // office.js keeps a copy of the settings there, which would outlive the workbook.
    sessionStorage.clear();
    const context = {
      ...Object.fromEntries(
        Object.entries({
          GetAppType: 1,
          GetSolutionRef: "preview",
          GetAppVersionMajor: 16,
          GetAppVersionMinor: 1,
          GetAppUILocale: "en-US",
          GetAppDataLocale: "en-US",
          GetDocUrl: "",
          GetAppCapabilities: 0,
          GetActivationMode: 0,
          GetControlIntegrationLevel: 0,
          GetSolutionToken: "",
          GetHostFullVersion: "16.0.0.0",
          GetSupportedMatrix: JSON.stringify({
            ...API_SETS,
            excelapi: this.conditions.excelApi,
            customfunctionsruntime: this.conditions.functionsRuntime,
          }),
        }).map(([name, value]) => [name, () => value]),
      ),
      GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: this.conditions.isDark ? 0x262626 : 0xffffff }),
      GetSettings: () => ({
        Read: (keys: string[], values: string[]) => [
          keys.push(...Object.keys(this.settings)),
          values.push(...Object.values(this.settings)),
        ],
        Write: (keys: string[], values: string[]) => {
          this.counts.undoCleared++;
          this.settings = Object.fromEntries(keys.map((key, at) => [key, values[at]]));
        },
      }),
    };
    return {
      GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
      GetContext: () => context,
      Execute: (id: number, [request]: unknown[][], done: Callback) =>
        setTimeout(() => (id === EXECUTE_BATCH ? this.execute(request, done) : done(safeArray([STATUS.ok, null])))),
      RegisterEvent: (id: number, _target: string, handler: Host["handlers"][number], done: Callback) => {
        if (id === RICH_MESSAGE) this.handlers.push(handler);
        setTimeout(() => done(safeArray([STATUS.ok])));
      },
    };
  }

  /** Calls a worksheet function through office.js's own runtime, from the cell `caller`. */
  invoke(name: string, args: Argument[], caller?: Area): { result: Promise<Result>; cancel(): void } {
    const error = this.conditions.functionsRuntime === "1.3" ? firstErrorIn(args) : undefined;
    if (error) return { result: Promise.resolve({ code: error, message: "" }), cancel: () => undefined };
    const id = ++this.lastInvocation;
    const result = new Promise<Result>((resolve, reject) => {
      const ask = (): void =>
        void Promise.all([(this.metadata ??= loadMetadata()), this.ready]).then(([metadata]) => {
          const message = invocationOf(this, metadata, name, args, caller);
          this.send(CATEGORY.customFunction, MESSAGE.invoke, "", [id, ...message]);
        }, reject);
      this.invocations.set(id, { ask, resolve });
      ask();
    });
    return { result, cancel: () => this.send(CATEGORY.customFunction, MESSAGE.cancel, "", { invocationId: id }) };
  }

  edited(sheet: string): void {
    if (this.reportsEdits)
      setTimeout(() =>
        this.send(CATEGORY.event, MESSAGE.dataChanged, "Workbook", {
          worksheetId: sheet,
          address: "A1",
          changeType: "RangeEdited",
        }),
      );
  }

  /** Formulas have new results, with no edit of their sheet: F9, or a link to another workbook. */
  calculated(sheet: string): void {
    if (this.reportsCalculations)
      setTimeout(() =>
        this.send(CATEGORY.event, MESSAGE.calculated, "Workbook", { worksheetId: sheet, address: "A1" }),
      );
  }

  /** Opens or closes the pane. Its page lives on, and keeps its size. */
  showPane(isShown: boolean): void {
    this.send(CATEGORY.event, MESSAGE.visibility, "", { visibility: isShown ? "Visible" : "Hidden" });
  }

  private disconnect(): void {
    this.handlers = [];
    this.reportsEdits = this.reportsCalculations = false;
    this.ready = new Promise((resolve) => (this.onReady = resolve));
    // The next page answers what this one left open, as one open call holds up all of the preview's formulas.
    for (const { ask } of this.invocations.values()) ask();
  }

  private send(category: number, type: number, target: string, message: unknown): void {
    for (const handler of this.handlers)
      handler(RICH_MESSAGE, safeArray([safeArray([category, type, target, JSON.stringify(message)])]));
  }

  private roots(): Roots {
    const setResults = (results: [number, boolean, unknown, number][]): void => {
      for (const [id, succeeded, value, code] of results) {
        if (succeeded && (value as Grid).flat().includes(null))
          this.faults.push("A function returned null, which Excel shows as 0");
        this.invocations
          .get(id)
          ?.resolve(
            succeeded ? { cells: value as Grid } : { code: code === 1 ? "#N/A" : "#VALUE!", message: String(value) },
          );
        this.invocations.delete(id);
      }
    };
    const nothing = (): void => undefined;
    return {
      workbook: workbookObject(this),
      created: {
        "Microsoft.AppRuntime.AppRuntimeService": {},
        "Microsoft.InternalService.AddinInternalService": { call: { NotifyActionHandlerReady: nothing } },
        "Microsoft.ExcelServices.CustomFunctions": {
          call: {
            SetInvocationArrayResults: setResults,
            _SetOsfControlContainerReadyForCustomFunctions: this.onReady,
            _GetEnabledFeatures: nothing,
          },
        },
      },
    };
  }

  private execute(request: unknown[], done: Callback): void {
    const json = request[4] as string;
    if (this.conditions.isEditingCell) {
      const waits = (request[3] as string[]).some((header) => /delayForCellEdit/i.test(header));
      return waits
        ? void setTimeout(() => this.execute(request, done), 50)
        : done(safeArray([STATUS.cellEditMode, null]));
    }
    this.counts.requests++;
    this.isUndoOpen &&= this.mergesUndo;
    if (this.conditions.stalls > 0 && isLoad(JSON.parse(json) as Batch)) return void this.conditions.stalls--;
    const refusal = (Code: string): object => ({
      Error: { Code, Message: "The payload exceeds the limit.", ActionIndex: 0 },
    });
    let reply = JSON.stringify(
      isOversized(json)
        ? refusal("RequestPayloadSizeLimitExceeded")
        : runBatch(JSON.parse(json) as Batch, this.roots()),
    );
    if (isOversized(reply)) reply = JSON.stringify(refusal("ResponsePayloadSizeLimitExceeded"));
    if (MISUSE.some((code) => reply.startsWith(`{"Error":{"Code":"${code}"`))) this.faults.push(reply);
    done(safeArray([STATUS.ok, safeArray([200, safeArray([]), reply])]));
  }
}
