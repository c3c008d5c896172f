/** What is kept of an export's value: all of plain data, and only the type of anything else. */
export function describeValue(value: unknown): unknown {
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(describeValue);
  if (Object.getPrototypeOf(value) !== Object.prototype) return "object";
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, describeValue(part)]));
}
