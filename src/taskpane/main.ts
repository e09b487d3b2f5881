import "../functions/objectives";
import "../functions/plans";
import "../functions/ranges";
import "../functions/uncertain";

// The formulas share this page, and start it hidden. The pane's libraries load only once it is shown.
let loading: Promise<void> | undefined;

function show(): void {
  loading ??= import(/* webpackChunkName: "pane" */ "./pane").then(
    ({ mount }) => mount(document.getElementById("pane")!),
    () => {
      loading = undefined;
      document.getElementById("state")!.textContent = "The pane could not be loaded. Check the connection.";
    },
  );
}

function showIfVisible(): void {
  if (window.innerWidth > 0 && window.innerHeight > 0 && !document.hidden) show();
}

void Office.onReady(() => {
  // Platforms differ in which of these they signal, so any of them will do.
  document.getElementById("open")?.addEventListener("click", show);
  document.addEventListener("visibilitychange", showIfVisible);
  window.addEventListener("resize", showIfVisible);
  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) => visibilityMode === Office.VisibilityMode.taskpane && show())
    .catch(() => undefined);
  showIfVisible();
});
