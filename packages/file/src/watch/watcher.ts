import type { ReadContext, Source } from '@cfgstack/core';
import { node } from '../disk/node.js';
import { Volumes } from '../disk/volumes.js';
import type { FileAccess } from '../types.js';
import { FollowedPaths, type Trail } from './followed.js';
import { Stillness } from './stillness.js';
import { Subscription } from './subscription.js';
import { Looker } from './survey.js';

type Sources = Source | readonly Source[];

/** Watches the files and directories that a provider reads. */
export interface FileWatcher {
  /** Adds a path for good. It need not exist. Call it before reading the path, so that no change falls in between. */
  follow(path: string): void;
  /** Serves as a provider's `watch`: one save gives one call. */
  watch(onChange: () => void, onError: (error: unknown) => void): () => void;
}

/** A watcher that also guards the reading. */
export interface FileReader extends FileWatcher {
  /**
   * Serves as the body of a provider's `read`, in which `step` reads the files. On a reload it waits until they stand
   * still. It has the provider read again if they changed meanwhile, or if a Kubernetes volume was swapped before all
   * providers had answered. Paths that `step` no longer follows are no longer watched.
   */
  read(context: ReadContext, step: (files: FileAccess) => Sources | Promise<Sources>): Sources | Promise<Sources>;
}

/** Makes what a provider needs to read and watch files. */
export function createFileWatcher(): FileReader {
  const followed = new FollowedPaths();
  const subscriptions = new Set<Subscription>();
  const looker = new Looker();
  const stillness = new Stillness(looker);

  // The waiting is done after the read, so that a provider that wraps this one always gets its answer at once.
  function read(context: ReadContext, step: Parameters<FileReader['read']>[1]): Sources | Promise<Sources> {
    if (putOffIfInFlux(followed.latest(context.fields), context)) return [];
    const trail = followed.begin(context.fields);
    const volumes = new Volumes();

    function complete(sources: Sources): Sources {
      for (const path of followed.complete(context.fields, trail)) drop(path);
      if (putOffIfInFlux(trail, context) || volumes.isEmpty) return sources;
      context.afterRead?.(() => {
        if (volumes.haveMoved()) context.readAgain?.();
      });
      return sources;
    }

    const sources = step(accessFor(trail, volumes));
    return sources instanceof Promise ? sources.then(complete) : complete(sources);
  }

  /** On a reload, has the provider read again once the trail's files stand still, unless they do already. */
  function putOffIfInFlux(trail: Trail | undefined, context: ReadContext): boolean {
    const paths = context.reloading && trail ? [...trail.changeable] : [];
    if (!context.afterRead || paths.every((path) => stillness.holds(path))) return false;
    // The callback runs again whenever another provider is read again.
    let waiting: Promise<void> | undefined;
    context.afterRead(() => {
      waiting ??= readAgainWhenStill(paths, context);
      return waiting;
    });
    return true;
  }

  async function readAgainWhenStill(paths: readonly string[], context: ReadContext): Promise<void> {
    const file = await stillness.wait(paths, context.signal);
    if (file === undefined) return context.readAgain?.();
    const message = `${file} is still being written; it is read once it has stood still for a moment`;
    context.fail({ code: 'source', file, message });
  }

  function accessFor(trail: Trail, volumes: Volumes): FileAccess {
    function follow(path: string): string {
      const absolute = node.path.resolve(path);
      trail.paths.add(absolute);
      for (const subscription of subscriptions) subscription.add(absolute);
      const pinned = volumes.pin(absolute);
      if (!pinned) trail.changeable.add(absolute);
      return pinned ?? path;
    }

    function list(directory: string): string[] {
      follow(directory);
      return volumes.list(node.path.resolve(directory));
    }

    return { follow, list };
  }

  function drop(path: string): void {
    stillness.forget(path);
    for (const subscription of subscriptions) subscription.remove(path);
  }

  return {
    read,
    follow(path) {
      const absolute = node.path.resolve(path);
      followed.keep(absolute);
      for (const subscription of subscriptions) subscription.add(absolute);
    },
    watch(onChange, onError) {
      const subscription = new Subscription({ onChange, onError }, looker, stillness);
      for (const path of followed.all()) subscription.add(path);
      subscriptions.add(subscription);
      return () => {
        subscriptions.delete(subscription);
        subscription.stop();
      };
    },
  };
}
