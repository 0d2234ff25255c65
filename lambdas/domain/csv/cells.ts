import { quoted } from '../wording';

const UNTIDY = /[^ -~]| {2}|^ | $/;

/** Trimmed and NFC, with each run of white space as one space. The NULs that pad a fixed-width export count as such. */
export function tidyText(cell: string): string {
  if (!UNTIDY.test(cell)) return cell;
  return (cell.includes('\0') ? cell.replaceAll('\0', ' ') : cell)
    .replace(/[\s\u0085]{2,}|[^\S ]|\u0085/g, ' ')
    .trim()
    .normalize('NFC');
}

/** What pandas, R, SQL and spreadsheets write for a missing value. In free text these stay text. */
export function isUnknown(value: string): boolean {
  return value.length <= 9 && /^(|nan|nat|null|none|nil|#?n\/a|na|<na>|undefined|-)$/i.test(value);
}

/** Undoes pandas' habit of writing a column of whole numbers as floats. */
export function tidyId(cell: string): string {
  return /^\w+$/.test(cell) ? cell : tidyText(cell).replace(/^(\d+)[.,]0+$/, '$1');
}

/** An id that only points at a talk: another column may still do the job. */
export function tidyOptionalId(cell: string): string {
  const id = tidyId(cell);
  return isUnknown(id) ? '' : id;
}

export function faultInId(id: string): string | undefined {
  if (isUnknown(id)) return 'the id is missing';
  if (id.length < 32 && /^\d([.,]\d+e[+-]?|e[+-])\d+$/i.test(id)) {
    return `the id ${quoted(id)} was rounded by a spreadsheet; import the column as text and export it again`;
  }
  if (id.length > 200 || id.includes(' ')) return `${quoted(id)} is not an id; the row's cells may have shifted`;
  return undefined;
}

/** A line break in a URL is a scraper's wrapping, so it is dropped rather than made a space. */
export function tidyUrl(cell: string): string {
  return /^[!-~]*$/.test(cell) ? cell : tidyText(cell.replace(/\s*\n\s*/g, ''));
}

export function isWebUrl(url: string): boolean {
  return /^https?:\/\/[^\s/?#]+([/?#]|$)/i.test(url);
}

export function slugInUrl(url: string): string | undefined {
  const path = url.replace(/^[a-z]+:\/\/[^/]*|[?#].*$/gi, '').replace(/(%0a|%0d|%20|\s)/gi, '');
  const slug = /\/talks\/([^/]+)/.exec(path)?.[1] ?? path.split('/').findLast((part) => part !== '');
  return slug?.replace(/\.html$/, '');
}

/** A number with a decimal point or comma, or with NumPy's exponent. */
export function readDecimal(value: string): number | undefined {
  return /^\d+([.,]\d+)?(e[+-]\d\d?)?$/i.test(value) ? Number(value.replace(',', '.')) : undefined;
}

export function readPercentage(value: string): number | undefined {
  const number = readDecimal(value.replace(/ ?%$/, ''));
  return number !== undefined && number <= 100 ? number : undefined;
}

/** A whole number as people write large ones: `1,271,614`, `1.271.614`, `1200.0`, `1.2K`. */
export function readCount(value: string): number | undefined {
  if (/^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*([.,]00?)?$/.test(value)) {
    return Number(value.replace(/[.,]00?$/, '').replace(/\D/g, ''));
  }
  const [, digits = '', unit = ''] = /^(.*?) ?([km]?)$/i.exec(value) ?? [];
  const number = readDecimal(digits);
  if (number === undefined || (unit === '' && !Number.isSafeInteger(number))) return undefined;
  return Math.round(number * (unit === '' ? 1 : unit.toLowerCase() === 'k' ? 1e3 : 1e6));
}
