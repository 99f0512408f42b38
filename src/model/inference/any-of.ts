/** A pattern for a whole name that is one of those between the spaces. Each may be a pattern itself. */
export function anyOf(patterns: string): RegExp {
  return new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);
}
