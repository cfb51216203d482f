// What the tabs of one origin share: a lock, and a channel for news.

/** The lock can reach the next tab before a message does, so it is held this much longer. */
const MESSAGE_MILLISECONDS = 100;

export function connectTabs<News>(name: string, hear: ((news: News) => void) | undefined) {
  let channel: BroadcastChannel | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  const isTab = typeof document !== "undefined";

  function listen(): void {
    if (channel || !isTab || !hear) return;
    channel = new BroadcastChannel(name);
    channel.onmessage = (message) => hear(message.data);
  }

  return {
    tell: (news: News): void => channel?.postMessage(news),

    /** One at a time, so that nobody sends or stores a refresh token that another has replaced. */
    inTurn<T>(work: () => Promise<T>): Promise<T> {
      listen();
      if (!isTab || !navigator.locks) {
        const done = queue.then(work);
        queue = done.catch(() => {});
        return done;
      }
      return new Promise((resolve, reject) => {
        const hold = async (): Promise<void> => {
          await work().then(resolve, reject);
          await new Promise((release) => setTimeout(release, MESSAGE_MILLISECONDS));
        };
        navigator.locks.request(name, hold).catch(reject);
      });
    },
  };
}
