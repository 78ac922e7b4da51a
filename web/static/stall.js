// Shows that the page is working whenever Python holds the thread for long.
// Nothing can be drawn from here meanwhile, so the signs are animations that the browser runs by itself.
// They start after a delay, and are wound back for as long as the thread is free.
(() => {
  const root = document.documentElement;
  const WIND_EVERY_MS = 150;
  // An animation that waits still costs a little battery, so a page that is left alone has none.
  const REST_AFTER_MS = 20_000;
  let lastUsed = 0;
  let timer = 0;

  function wind() {
    if (document.hidden || performance.now() - lastUsed > REST_AFTER_MS) return rest();
    for (const sign of document.querySelectorAll(".stall")) {
      for (const animation of sign.getAnimations({ subtree: true })) animation.currentTime = 0;
    }
  }

  function watch() {
    lastUsed = performance.now();
    if (timer) return;
    timer = setInterval(wind, WIND_EVERY_MS);
    root.dataset.watched = "";
  }

  function rest() {
    clearInterval(timer);
    timer = 0;
    delete root.dataset.watched;
  }

  for (const type of ["pointermove", "pointerdown", "keydown", "dragover"]) addEventListener(type, watch, true);
  document.addEventListener("visibilitychange", rest);
  document.addEventListener("teamwright:shown", watch);
})();
