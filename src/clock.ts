const dayOf = (milliseconds: number): string => new Date(milliseconds).toISOString().slice(0, 10);

/** The date that reports and sign-offs carry: today in UTC, unless `SOURCE_DATE_EPOCH` fixes it. */
export function documentDate(): string {
  const epoch = process.env.SOURCE_DATE_EPOCH ?? "";
  return dayOf(/^\d{1,11}$/.test(epoch) ? Number(epoch) * 1000 : Date.now());
}

/** The date that waivers expire against. Builds set `SOURCE_DATE_EPOCH` to a past commit, which must not revive one. */
export function expiryDate(): string {
  return dayOf(Math.max(Date.now(), Date.parse(documentDate())));
}
