// Loaded apart, so that the page and the add-in share the pane's files.
void import(/* webpackChunkName: "file-page" */ "./page").then(({ mount }) => mount(document.getElementById("page")!));
