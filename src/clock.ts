const dayOf = (milliseconds: number): string => new Date(milliseconds).toISOString().slice(0, 10);

/** The date that reports and sign-offs carry: today in UTC, unless `SOURCE_DATE_EPOCH` fixes it. */
export function documentDate(): string {
  const epoch = globalThis.process?.env.SOURCE_DATE_EPOCH ?? "";
  return dayOf(/^\d{1,11}$/.test(epoch) ? Number(epoch) * 1000 : Date.now());
}

/** The date that waivers expire against. Builds set `SOURCE_DATE_EPOCH` to a past commit, which must not revive one. */
export function expiryDate(): string {
  return dayOf(Math.max(Date.now(), Date.parse(documentDate())));
}

/** Lets a server answer other requests, or a worker hear that it is cancelled, in the middle of a long calculation. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    // A browser delays each timer by 4 ms, but not a message.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
