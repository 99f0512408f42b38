import type { AccessRow } from '../../model/access/table.js';
import { describeFix } from '../../model/plans.js';
import { counted, listInWords } from '../../values/text.js';
import type {
  ExplainedHint,
  ExplainedOperation,
  ExplainedParameter,
  ExplainedQuestion,
  Explanation,
} from './explanation.js';
import { offersIn } from './overlay.js';
import type { ExplainedResource } from './resources.js';

const SERVED = { builtin: 'built in', handler: 'handler', missing: '501' };

/** An explanation for a person to read. */
export function explanationText({
  title,
  basePath,
  resources,
  operations,
  permissions,
  conditions,
  questions,
  warnings,
}: Explanation): string {
  const count = (served: string): number => operations.filter((operation) => operation.served === served).length;
  const totals = [`${count('builtin')} built in`, `${count('handler')} by handlers`, `${count('missing')} not served`];
  const hints = offersIn({ operations, questions });
  const sections = [
    [
      `${title}${basePath ? `, under ${basePath}` : ''}`,
      `${counted(operations.length, 'operation')}: ${totals.join(', ')}`,
    ],
    ...resources.map(resourceLines),
    ['Operations', ...operationLines(operations)],
    permissions.length > 0 ? ['Access', ...accessLines(permissions, conditions)] : [],
    questions.length > 0 ? ['Questions', ...questions.flatMap(questionLines)] : [],
    warnings.length > 0 ? ['Warnings', ...warnings.map((warning) => `  ${warning}`)] : [],
    hints.length > 0
      ? [
          'Hints are guesses: read each one. With --hints they are printed as an overlay, and --ask puts them as questions.',
        ]
      : [],
  ];
  const text = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
  return forTerminal(text);
}

/** A contract's text must not steer the terminal. */
export const forTerminal = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');

const questionLines = ({ reason, hints }: ExplainedQuestion): string[] => [
  `  ${reason}`,
  ...hints.map((hint) => `    ${hintLine(hint)}`),
];

/** Pads each column but the last to its widest cell. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0)));
  return rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join('  ')}`.trimEnd());
}

function resourceLines({ name, table, softDelete, fields, derived }: ExplainedResource): string[] {
  const rows = [
    ...fields.map((field) => [field.name, field.kind, field.notes.join('; ')]),
    ...derived.map((one) => [one.name, one.kind, one.note]),
  ];
  return [`${name} (table ${table}${softDelete ? ', soft delete' : ''})`, ...aligned(rows)];
}

/** A field's line has only what it asks besides its record's. Conditions are long, so they stand below the table. */
function accessLines(rows: readonly AccessRow[], conditions: readonly string[]): string[] {
  const longestFirst = conditions.toSorted((a, b) => b.length - a.length);
  const labelOf = (condition: string): string => `if[${conditions.indexOf(condition) + 1}]`;
  const shortened = (who: string): string =>
    longestFirst.reduce((text, condition) => text.replaceAll(`if: ${condition}`, labelOf(condition)), who);

  const cells = rows.map(({ resource, field, read, create, update, delete: remove }) => [
    field === undefined ? resource : `${resource}.${field}`,
    ...[read, create, update, remove].map((who) => shortened(who) || '-'),
  ]);
  return [
    ...aligned([['', 'read', 'create', 'update', 'delete'], ...cells]),
    ...aligned(conditions.map((condition) => [labelOf(condition), condition.replace(/\s+/g, ' ')])),
  ];
}

function operationLines(operations: readonly ExplainedOperation[]): string[] {
  const rows = aligned(operations.map(({ served, method, path, reason }) => [SERVED[served], method, path, reason]));
  return operations.flatMap((operation, i) => [
    rows[i] ?? '',
    ...detailsOf(operation).map((line) => `${' '.repeat(20)}${line}`),
  ]);
}

function detailsOf(operation: ExplainedOperation): string[] {
  const { served, operationId, parameters, hints, refusals, neverFilled, quotes } = operation;
  if (served === 'missing') {
    const handler = `${hints.length > 0 ? 'or ' : ''}write the handler ${operationId}`;
    return [...hints.map(hintLine), handler];
  }
  const read = parameters.filter(({ use }) => use !== 'lookup' && use !== 'unsupported').map(meaningOf);
  return [
    ...(read.length > 0 ? [`reads ${read.join(', ')}`] : []),
    ...quotes,
    ...parameters
      .filter(({ use }) => use === 'unsupported')
      .map(({ name, hint }) => refusalLine(name, hint ? [hint] : [])),
    ...refusals.map(({ property, when, hints: own }) =>
      refusalLine(`a body ${when === 'sent' ? 'with' : 'without'} ${property}`, own),
    ),
    ...(neverFilled.length > 0 ? [`never filled: ${neverFilled.join(', ')}`] : []),
  ];
}

function meaningOf({ name, use, fields }: ExplainedParameter): string {
  const meaning = fields ? `${listInWords(fields, 'or')} ${use}` : use;
  return meaning === name ? name : `${name} (${meaning})`;
}

const refusalLine = (what: string, hints: readonly ExplainedHint[]): string =>
  `refuses ${what}: ${hints.map(hintLine).join(', and ') || 'it needs a handler'}`;

const hintLine = ({ add, choices = [add], on, at }: ExplainedHint): string =>
  `add ${describeFix({ lines: choices, on })}${at ? ` (${at})` : ''}`;
