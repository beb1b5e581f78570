import { problemsOf, showPath, stringifyJson, type Progress } from '../../workers/core/descriptions.ts';
import type { RunReport, RunRequest } from '../../workers/web/protocol.ts';
import { compileGraph, sourcesOf } from '../graph/index.ts';
import { currentGraph, useProject } from '../project/store.ts';
import { engine, onCrash, stopWorker, WorkerLost } from './client.ts';
import { hasCrashMark, setCrashMark } from './crash-mark.ts';
import { isBusy, useRun } from './run-state.ts';
import { withReport } from './show-report.ts';
import { readingKey, SourceLoader } from './sources.ts';
import { watchWorker } from './watchdog.ts';

/** The seconds of silence after which the worker counts as stuck. Some readers cannot pause, so reading gets longer. */
const TIMEOUT_SECONDS = { unwanted: 4, running: 90, reading: 300 };

interface RunJob {
  request: RunRequest;
  /** Changes only when the result could change. Moving a node, for example, leaves it the same. */
  key: string;
}

function currentJob(): RunJob {
  const { graph } = useProject.getState();
  const { spec, targets, placeOf } = compileGraph(graph);
  const chosen: Record<string, number> = {};
  for (const [id, index] of Object.entries(useRun.getState().chosen)) {
    const place = placeOf(id);
    if (place) chosen[showPath(place)] = index;
  }
  const request = { spec: stringifyJson(spec), params: graph.paramValues, targets, chosen };
  return { request, key: stringifyJson([request, sourcesOf(graph).map(readingKey)]) };
}

/** Runs the open project after each edit, one run at a time, and replaces the worker when it fails. */
export class RunLoop {
  private loader = new SourceLoader();
  /** The job whose result should be shown. Absent when the user has stopped the work. */
  private wanted?: RunJob;
  private lastKey?: string;
  private finished?: { key: string; report: RunReport };
  /** What the worker is doing. */
  private task?: { kind: 'reading' | 'running'; key: string };
  private isWorking = false;
  private crashes = 0;
  private readingSeconds = 0;

  constructor(private readonly projectId: string) {}

  /** Returns a function that stops the loop and frees the worker's data. */
  start(): () => void {
    useRun.setState({ ...useRun.getInitialState(), ...(hasCrashMark(this.projectId) && { status: 'paused' }) }, true);
    onCrash(() => this.recover());
    const stops = [
      useProject.subscribe((now, before) => now.graph !== before.graph && this.update()),
      useRun.subscribe((now, before) => now.chosen !== before.chosen && this.update()),
      watchWorker((seconds) => this.onSilence(seconds)),
    ];
    this.update();
    return () => {
      for (const stop of stops) stop();
      onCrash(undefined);
      this.wanted = undefined;
      stopWorker();
      useRun.setState(useRun.getInitialState(), true);
    };
  }

  cancel(): void {
    this.wanted = undefined;
    useRun.setState({ status: 'cancelled', progress: undefined });
    if (this.task?.kind === 'reading') this.replaceWorker();
    else this.interrupt();
  }

  runAgain(): void {
    this.crashes = 0;
    this.run(currentJob());
  }

  private update(): void {
    if (useRun.getState().status === 'paused') return;
    const job = currentJob();
    if (job.key === this.lastKey) return this.showFinished();
    this.crashes = 0;
    this.run(job);
  }

  private run(job: RunJob): void {
    this.wanted = job;
    this.lastKey = job.key;
    const isReading = this.loader.unread(sourcesOf(currentGraph())).length > 0;
    useRun.setState({ status: isReading ? 'loading' : 'running', progress: undefined });
    this.interrupt();
    if (!this.isWorking) void this.work();
  }

  private interrupt(): void {
    if (this.task?.kind === 'running')
      engine()
        .cancel()
        .catch(() => {});
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    const clearCrashMark = setCrashMark(this.projectId);
    while (this.wanted) {
      const job = this.wanted;
      const report = await this.attempt(job);
      if (!report || job !== this.wanted) continue;
      this.wanted = undefined;
      this.finished = { key: job.key, report };
      useRun.setState((state) => withReport(state, currentGraph(), report));
    }
    clearCrashMark();
    this.isWorking = false;
  }

  /** Reads one source, or runs if all have been read. Only a run gives a report. */
  private async attempt(job: RunJob): Promise<RunReport | undefined> {
    const { loader } = this;
    const sources = sourcesOf(currentGraph());
    const onProgress = (progress: Progress): void => {
      if (this.isTaskWanted() && isBusy(useRun.getState())) useRun.setState({ progress });
    };
    try {
      this.task = { kind: 'running', key: job.key };
      loader.dropOthers(sources);
      const [unread] = loader.unread(sources);
      if (!unread) {
        useRun.setState({ status: 'running', progress: undefined });
        return await engine().run(job.request, onProgress);
      }
      this.task = { kind: 'reading', key: readingKey(unread) };
      const start = performance.now();
      await loader.load(unread, onProgress);
      this.readingSeconds = Math.max(this.readingSeconds, (performance.now() - start) / 1000);
      return undefined;
    } catch (error) {
      return error instanceof WorkerLost ? undefined : { problems: problemsOf(error), summaries: {}, milliseconds: 0 };
    } finally {
      this.task = undefined;
    }
  }

  /** After an edit that changes no result, problems may still belong to other nodes. */
  private showFinished(): void {
    const { finished } = this;
    if (!finished || useRun.getState().status !== 'done') return;
    useRun.setState((state) => withReport(state, currentGraph(), finished.report));
  }

  private isTaskWanted(): boolean {
    const { task, wanted } = this;
    if (!task || !wanted) return false;
    if (task.kind === 'running') return task.key === wanted.key;
    return sourcesOf(currentGraph()).some((source) => readingKey(source) === task.key);
  }

  private onSilence(seconds: number): void {
    const { task } = this;
    if (task && !this.isTaskWanted()) {
      // A new worker must read the data again, so waiting for as long as that takes costs nothing.
      if (seconds < TIMEOUT_SECONDS.unwanted + this.readingSeconds) return;
      this.replaceWorker();
      if (this.wanted) this.run(this.wanted);
    } else if (seconds >= TIMEOUT_SECONDS[task?.kind ?? 'running']) {
      this.recover();
    }
  }

  /** Tries once more. A project that fails twice is left for the user to change. */
  private recover(): void {
    const { status } = useRun.getState();
    this.replaceWorker();
    if (status === 'paused' || status === 'cancelled' || status === 'crashed') return;
    if (++this.crashes < 2) return this.run(currentJob());
    this.wanted = undefined;
    useRun.setState({ status: 'crashed', progress: undefined });
  }

  private replaceWorker(): void {
    stopWorker();
    this.loader = new SourceLoader();
    // Summaries hold handles into the old worker, so they are no longer valid.
    useRun.setState({ summaries: {}, stale: new Set(), problems: [], sources: {} });
  }
}
