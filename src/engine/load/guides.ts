import guidesFile from "../../../rules/guides.json" with { type: "json" };
import type { RuleFile } from "../../generated/rule.js";

export interface Guide {
  maker: string;
  title: string;
  /** Each section of the guide; `noRule` says why one has none. */
  sections: { id: string; heading?: string; noRule?: string }[];
}

export interface Misprint {
  where: string;
  printed: string;
  used: string;
  why: string;
}

export const GUIDES: ReadonlyMap<string, Guide> = new Map(Object.entries(guidesFile.guides));
export const MISPRINTS: ReadonlyMap<string, Misprint> = new Map(Object.entries(guidesFile.misprints));

/** Maker, title and section. A guide that is not one of the four is cited as the rule names it. */
export function citationOf({ sources, figures }: Pick<RuleFile, "sources" | "figures">): string {
  const cited = [...new Set(sources.map(({ guide }) => guide))].map((id) => {
    const guide = GUIDES.get(id);
    const sections = sources.flatMap((source) => (source.guide === id && source.section ? [source.section] : []));
    return [...(guide ? [guide.maker, guide.title] : [id]), ...sections].join(", ");
  });
  return [...cited, ...(figures ? [`figures from ${figures}`] : [])].join("; ");
}
