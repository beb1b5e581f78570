/** Hands the user a file. */
export function download(
  fileName: string,
  content: Blob | string | Uint8Array,
  type = 'application/octet-stream',
): void {
  const blob = content instanceof Blob ? content : new Blob([content as BlobPart], { type });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  // Revoking at once would cut a large download short.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Asks the user for files. Gives none if they cancel. */
export function chooseFiles({ multiple = false, accept = '' } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** A name of the user's, without what file systems refuse. */
export function safeFileName(name: string): string {
  return (
    name
      .replace(/[\p{Cc}\\/:*?"<>|]+/gu, '-')
      .replace(/^[\s.]+|[\s.]+$/g, '')
      .slice(0, 120) || 'untitled'
  );
}
