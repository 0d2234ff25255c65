import type * as z from 'zod';
import { BadConfig } from '../errors';
import { type Config, configSchema } from './schema';
import { talkFields } from './uses';

type Json = Record<string, unknown>;

export function isJsonObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** JSON Merge Patch (RFC 7386): objects merge, null removes a key, anything else replaces. */
export function extend(base: unknown, patch: unknown): unknown {
  if (!isJsonObject(patch)) return patch;
  const merged = new Map(Object.entries(isJsonObject(base) ? base : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, extend(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}

export function parseConfig(json: unknown, origin: string): Config {
  const result = configSchema.safeParse(json);
  const mistakes = result.success
    ? contradictions(result.data)
    : result.error.issues.flatMap((issue) => explain(issue));
  if (result.success && mistakes.length === 0) return result.data;
  throw new BadConfig(`${origin}: ${mistakes.join('; ')}.`, 'Correct it; docs/configuration.md lists every key.');
}

function explain(issue: z.core.$ZodIssue, parent: PropertyKey[] = []): string[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => `${[...path, key].join('.')} is not a known key`);
  if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => explain(inner, path));
  if (issue.code === 'invalid_union') {
    // The form that the writer meant is the one whose mistakes lie deeper.
    const meant = issue.errors.find((form) => form.some((inner) => inner.path.length > 0)) ?? issue.errors[0];
    if (meant) return meant.flatMap((inner) => explain(inner, path));
  }
  return [`${path.join('.')}: ${issue.message}`];
}

function contradictions({ collections, subjects }: Config): string[] {
  const found: string[] = [];
  const { talks } = collections;
  if (talks?.of !== 'talks' || talks.onlyWith)
    found.push('collections.talks must be there, "of" talks, with no "onlyWith"');

  const names = new Set<string>();
  for (const [key, collection] of Object.entries(collections)) {
    if (names.has(collection.name)) found.push(`collections.${key}.name: ${collection.name} is used twice`);
    names.add(collection.name);
    for (const [name, field] of talkFields(collection)) {
      const isList = field.from === 'watch_next' || field.from === 'up_next';
      if (Number(Boolean(field.pick)) + Number(Boolean(field.card)) > Number(isList)) {
        found.push(
          `collections.${key}.fields.${name}: only watch_next and up_next take "pick" or "card", and not both`,
        );
      }
    }
  }
  for (const subject of Object.keys(subjects.names)) {
    if (!Object.hasOwn({ ...subjects.tags, ...subjects.hints }, subject))
      found.push(`subjects.names.${subject} is not a subject`);
  }
  return found;
}
