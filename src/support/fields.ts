/** Gives a plain object a field of its own, several times as fast as `{ [key]: value }` does. */
export function setField<Fields extends object>(
  record: Fields,
  key: PropertyKey,
  value: unknown,
): Fields {
  // Assigning to an inherited name such as __proto__ would not make a field.
  if (key in Object.prototype) {
    const field = { value, enumerable: true, writable: true, configurable: true };
    return Object.defineProperty(record, key, field);
  }
  (record as Record<PropertyKey, unknown>)[key] = value;
  return record;
}
