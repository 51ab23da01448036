import { Command, InvalidArgumentError, Option } from "commander";
import { PROFILES } from "../../engine/load/profiles.js";
import { SEVERITIES } from "../../engine/rule.js";

/** What the commands' definitions share. */

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);
export const formatOption = (formats: readonly string[]): Option =>
  choice("-f, --format <format>", "the output format (default: text)", formats);
export const repeated = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
const config = (): Option =>
  new Option("-c, --config <file>", "the config (default: the nearest beltcheck.config.json in or above the folder)");
const profile = (): Option =>
  choice("--profile <name>", "the set of limits to apply, unless the config names one (default: standard)", PROFILES);
export const units = (): Option =>
  choice("--units <system>", "the units to show (default: those that the design mostly uses)", ["metric", "imperial"]);
export const failOn = (): Option =>
  choice("--fail-on <severity>", "the lowest severity that fails a design (default: error)", SEVERITIES.slice(0, -1));
export const timeLimit = (): Option =>
  new Option("--time-limit <seconds>", "stop the search after this many seconds").argParser((text) => {
    if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
    throw new InvalidArgumentError("Give a number of seconds above zero.");
  });
export const output = (description: string): Option => new Option("-o, --output <file>", description);

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export class BeltcheckCommand extends Command {
  override createCommand(name?: string): BeltcheckCommand {
    return new BeltcheckCommand(name);
  }

  /** The options that choose the rules. */
  addRulesetOptions(): this {
    return this.addOption(profile()).addOption(config());
  }

  /** The command's action, which gives the exit status. */
  // biome-ignore lint/suspicious/noExplicitAny: commander has no closer type for an action's arguments
  runs(run: (...parts: any[]) => Promise<number>): this {
    return this.action(async (...parts) => {
      process.exitCode = await run(...parts);
    });
  }
}

export type Add = (name: string, description: string, ...examples: string[]) => BeltcheckCommand;
