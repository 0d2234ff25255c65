import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';

const ID_COLUMNS = new Set(['id', 'interalId', 'internalId', 'related_id']);
/** Above every real id. */
const ID_STRIDE = 10_000_000;

/** Writes `times` copies of a drop in the 2025 layout as one catalogue. Each copy has ids and slugs of its own. */
export function repeatDrop(source: string, times: number, target: string): string {
  mkdirSync(target, { recursive: true });
  for (const name of readdirSync(source).filter((file) => file.endsWith('.csv'))) {
    const text = readFileSync(join(source, name), 'utf8');
    const [header = [], ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: true }).data;
    const hasTalkUrls = header.includes('speakers');
    const renamed = (cell: string, column: string, copy: number): string => {
      if (cell === '' || copy === 0) return cell;
      if (ID_COLUMNS.has(column)) return String(Number(cell) + copy * ID_STRIDE);
      return column === 'slug' || (column === 'url' && hasTalkUrls) ? `${cell}_copy${copy}` : cell;
    };
    writeFileSync(join(target, name), `${header.join(',')}\n`);
    for (let copy = 0; copy < times; copy += 1) {
      const copied = rows.map((row) => row.map((cell, column) => renamed(cell, header[column] ?? '', copy)));
      appendFileSync(join(target, name), `${Papa.unparse(copied, { newline: '\n' })}\n`);
    }
  }
  return target;
}
