/** `Track` for `TrackId` or `Track_id`; undefined for a name with no such ending, as `id` and `PAID` are. */
export function withoutIdEnding(name: string): string | undefined {
  return (/^(.+)[_ -]id$/i.exec(name) ?? /^(.*[\p{Ll}\p{N}])I[dD]$/u.exec(name))?.[1];
}
