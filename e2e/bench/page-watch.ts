/** Runs in the page before the studio does. It notes when things happen, and changes nothing. */
export function watchPage(): void {
  const seen = {
    runs: 0,
    longestTask: 0,
    actedAt: 0,
    engineTime: 0,
    rejectedAt: 0,
    previewAt: 0,
    cancelledAt: 0,
    profiledAt: 0,
    firstRowsAt: 0,
  };
  Object.assign(window, { seen });

  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) seen.longestTask = Math.max(seen.longestTask, duration);
  }).observe({ type: 'longtask' });

  window.Worker = class extends Worker {
    constructor(...args: ConstructorParameters<typeof Worker>) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        if (data.value?.summaries) Object.assign(seen, { engineTime: data.value.milliseconds, runs: seen.runs + 1 });
        if (data.value?.[0]?.distribution) seen.profiledAt ||= performance.now();
        if (data.value?.firstRows) seen.firstRowsAt ||= performance.now();
        if (data.name === 'throw') seen.rejectedAt = performance.now();
      });
    }

    /** A worker that does not answer Cancel in time is ended. */
    override terminate(): void {
      seen.rejectedAt ||= performance.now();
      super.terminate();
    }
  };

  const previewText = () => document.querySelector('[role=tabpanel] [role=rowgroup] + [role=rowgroup]')?.textContent;
  let textBefore: string | null | undefined;
  for (const type of ['drop', 'pointerup']) {
    const note = ({ timeStamp }: Event) => {
      Object.assign(seen, { actedAt: timeStamp, previewAt: 0, cancelledAt: 0, rejectedAt: 0 });
      textBefore = previewText();
    };
    window.addEventListener(type, note, { capture: true });
  }

  new MutationObserver(() => {
    const text = previewText();
    if (text && text !== textBefore) {
      textBefore = text;
      requestAnimationFrame(() => (seen.previewAt = performance.now()));
    }
    if (document.querySelector('[data-run-status=cancelled]')) {
      requestAnimationFrame(() => (seen.cancelledAt ||= performance.now()));
    }
  }).observe(document, { subtree: true, childList: true, characterData: true });
}
