// Carries events to Python and HTML back. It decides nothing: see docs/page.md.
globalThis.teamwrightBridge = (() => {
  const root = document.documentElement;
  const byId = (id) => document.getElementById(id);
  const TYPED = "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])";
  const LARGEST_FILE = 256 * 2 ** 20;

  // Events: until Python connects, they wait their turn.

  let connected;
  const python = new Promise((resolve) => (connected = resolve));
  let dispatch = null;
  let patching = false;

  // Half of an emoji cannot be saved in any file.
  const asJson = (detail) => JSON.stringify(detail, (_, value) => value?.toWellFormed?.() ?? value);

  function send(action, detail = {}) {
    if (dispatch) return dispatch(action, asJson(detail), []);
    byId("working").textContent = "Starting…";
    python.then(() => send(action, detail));
    return false;
  }

  async function contents(file) {
    if (file.size > LARGEST_FILE) return { name: file.name, fault: "too large" };
    try {
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    } catch {
      return { name: file.name, fault: "unreadable" };
    }
  }

  // A tab that is out of sight paints nothing, so the wait has an end.
  const painted = () =>
    new Promise((resolve) => {
      requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)));
      setTimeout(resolve, 250);
    });

  async function sendFiles(action, files, data = {}) {
    if (!files.length) return;
    root.dataset.busy = "";
    const status = `Reading ${files.length > 1 ? `${files.length} files` : files[0].name}…`;
    byId("working").textContent = status;
    const read = await Promise.all(files.map(contents));
    await python;
    byId("working").textContent = status;
    // Python holds the thread while it reads, so let the status be painted first.
    await painted();
    dispatch(action, asJson({ data }), read);
    byId("working").textContent = "";
    delete root.dataset.busy;
  }

  function describe(element, event) {
    const form = element.closest("form");
    const control = event.type === "click" || event.type === "submit" ? element : event.target;
    return {
      data: { ...element.dataset },
      value: String(control.value ?? ""),
      checked: Boolean(control.checked),
      key: event.key ?? "",
      fields: form ? [...new FormData(form, event.submitter)] : [],
    };
  }

  for (const type of ["click", "change", "input", "submit", "keydown"]) {
    document.addEventListener(type, (event) => {
      if (type === "submit") event.preventDefault();
      const element = event.target.closest?.(`[data-${type}]`);
      // Removing a focused field fires "change" in the middle of a patch.
      if (!element || patching) return;
      if (type === "keydown") {
        if (!element.dataset.keys.split(" ").includes(event.code)) return;
        event.preventDefault();
      }
      if (type === "click") element.closest("[popover]")?.hidePopover();
      const done = send(element.dataset[type], describe(element, event));
      if (done && type === "submit") element.reset();
    });
  }

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.target.matches?.(TYPED) || openDialog()) return;
    const key = event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    send(key === "y" || event.shiftKey ? "shell.redo" : "shell.undo");
  });

  // Files: chosen, dropped or pasted.

  const chooser = byId("class-file");
  let picker = null;
  document.addEventListener("click", (event) => {
    const button = event.target.closest?.("[data-pick]");
    if (!button) return;
    button.closest("[popover]")?.hidePopover();
    picker?.remove();
    picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
    const data = { ...button.dataset };
    picker.accept = data.accept ?? "";
    picker.multiple = "multiple" in data;
    picker.onchange = ({ target }) => sendFiles(data.pick, [...target.files], data);
    document.body.append(picker);
    picker.click();
  });
  chooser.addEventListener("change", () => {
    sendFiles("intake.open_files", [...chooser.files]);
    chooser.value = "";
  });

  const holdsFiles = (event) => event.dataTransfer?.types.includes("Files");
  const dropZone = (event) =>
    event.target.closest?.("[data-drop]") ?? openDialog()?.querySelector("[data-drop]");
  document.addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    root.dataset.dropping = dropZone(event) ? "zone" : "page";
  });
  document.addEventListener("dragleave", (event) => event.relatedTarget || delete root.dataset.dropping);
  document.addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    delete root.dataset.dropping;
    const data = { ...dropZone(event)?.dataset };
    sendFiles(data.drop ?? "intake.open_files", [...event.dataTransfer.files], data);
  });
  document.addEventListener("paste", (event) => {
    if (event.target.matches?.(TYPED) || openDialog()) return;
    // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
    const value = event.clipboardData.getData("text/plain");
    if (value.includes("\n") || (value && !event.clipboardData.files.length)) send("intake.paste", { value });
    else sendFiles("intake.open_files", [...event.clipboardData.files]);
  });

  // Dialogs: Python says which is open.

  const openDialog = () => document.querySelector("#dialog dialog");
  let opener = null;
  document.addEventListener(
    "close",
    (event) => event.target === openDialog() && !event.target.open && send("shell.close_dialog"),
    true,
  );

  // Patching: what is being typed, and what is in a form not yet submitted, is kept.

  const isDraft = (field) =>
    Boolean(field.closest("form[data-submit]")) || (field === document.activeElement && field.matches(TYPED));
  const defaults = (field) =>
    field.options
      ? [...field.options].map((option) => option.defaultSelected && option.value).join()
      : `${field.defaultChecked} ${field.defaultValue}`;

  function morph(region, html) {
    const kept = new Set();
    Idiomorph.morph(region, html, {
      morphStyle: "innerHTML",
      callbacks: {
        beforeNodeMorphed(old, fresh) {
          if (old.isEqualNode(fresh) || (old.id && old.id === fresh.id && "keep" in old.dataset)) return false;
          if (old.matches?.("input, select, textarea") && isDraft(old) && defaults(old) === defaults(fresh)) {
            kept.add(old);
          }
        },
        beforeAttributeUpdated(name, element) {
          if (name === "open") return false;
          if (["value", "checked", "selected"].includes(name)) return !kept.has(element.closest("select") ?? element);
        },
      },
    });
  }

  // A refused change renders the same HTML as before, so the control must be put back by hand.
  function restoreControls(region) {
    for (const field of region.querySelectorAll("input[data-change], select[data-change], input[data-input]")) {
      if (isDraft(field)) continue;
      if (field.options) field.selectedIndex = Math.max(0, [...field.options].findIndex((o) => o.defaultSelected));
      else if (field.type === "checkbox" || field.type === "radio") field.checked = field.defaultChecked;
      else if (field.value !== field.defaultValue) field.value = field.defaultValue;
    }
  }

  let shown = { step: "cohort", regions: {} };
  function show(json) {
    const screen = JSON.parse(json);
    const focused = document.activeElement;
    const around = [];
    for (let part = focused; part?.matches("#step *, #dialog *"); part = part.parentElement) around.push(part);
    const hadDialog = openDialog();
    patching = true;
    try {
      if (screen.step !== shown.step) {
        byId("step").replaceChildren();
        delete shown.regions.step;
        scrollTo(0, 0);
      }
      for (const [id, html] of Object.entries(screen.regions)) {
        if (html !== shown.regions[id]) morph(byId(id), html);
        restoreControls(byId(id));
      }
    } finally {
      patching = false;
    }
    shown = { step: screen.step, regions: { ...shown.regions, ...screen.regions } };
    byId("start").hidden = shown.regions.step !== "";
    for (const button of document.querySelectorAll(".steps [data-step]")) {
      button.ariaCurrent = button.dataset.step === screen.step ? "step" : null;
    }
    const dialog = openDialog();
    if (dialog && !hadDialog) opener = focused;
    if (dialog && !dialog.open) dialog.showModal();
    if (hadDialog && !dialog) opener?.focus();
    if (screen.focus) document.querySelector(screen.focus)?.focus();
    if (focused !== document.body && document.activeElement === document.body) {
      // What had the focus is gone, so the keyboard carries on from the nearest button.
      const nearest = around.map((part) => part.isConnected && part.querySelector("button:enabled")).find(Boolean);
      (nearest ?? dialog ?? byId("main")).focus({ preventScroll: true });
    }
    document.dispatchEvent(new Event("teamwright:shown"));
  }

  return {
    send,
    show,
    connect(handler) {
      dispatch = handler;
      if (!("busy" in root.dataset)) byId("working").textContent = "";
      root.dataset.ready = "";
      connected();
    },
    fail(sentence) {
      const banner = Object.assign(document.createElement("p"), { className: "banner danger", textContent: sentence });
      byId("problem").replaceChildren(banner);
      root.dataset.failed = "";
    },
    announce(text) {
      byId("announcer").replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));
    },
    download(name, bytes, type) {
      const href = URL.createObjectURL(new Blob([bytes], { type }));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
    copy(text, html) {
      if (!html) return navigator.clipboard.writeText(text);
      const part = (data, type) => ({ [type]: new Blob([data], { type }) });
      return navigator.clipboard.write([new ClipboardItem({ ...part(text, "text/plain"), ...part(html, "text/html") })]);
    },
    print(srcdoc) {
      byId("print-frame")?.remove();
      const frame = Object.assign(document.createElement("iframe"), { id: "print-frame", inert: true, srcdoc });
      frame.className = "visually-hidden";
      frame.title = "The document being printed";
      frame.onload = () => frame.contentWindow.print();
      document.body.append(frame);
    },
  };
})();
