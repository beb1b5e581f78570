import { z } from 'zod';
import { contentOf, documentOf, filesNamedIn, NEWER_PROJECT } from './document.ts';
import {
  namesFile,
  PROJECT_VERSION,
  type DataFiles,
  type ProjectContent,
  type ProjectWithData,
} from './stored-project.ts';

// A project file is gzip, whose checksum shows any damage. Inside are a line of JSON and then the data files, in order.

export const PROJECT_EXTENSION = '.espalier';

const START = '{"espalierProject":';
const MAX_HEADER_BYTES = 2 ** 25;
const MAX_BYTES = 2 ** 31;
const DAMAGED = 'It is damaged or incomplete. Download or copy it again.';

const headerSchema = z.object({
  espalierProject: z.int().min(1),
  name: z.string(),
  graph: z.string(),
  files: z.array(z.object({ id: z.string(), size: z.int().min(0) })),
});

export function writeProjectFile({ project, files: stored }: ProjectWithData): Promise<Blob> {
  // A file that was replaced is stored for a while, for undo, and must not travel with the project.
  const files = new Map([...stored].filter(([id]) => namesFile(project, id)));
  const header: z.infer<typeof headerSchema> = {
    espalierProject: project.version,
    name: project.name,
    graph: project.graph,
    files: [...files].map(([id, { size }]) => ({ id, size })),
  };
  const whole = new Blob([JSON.stringify(header), '\n', ...files.values()]);
  return new Response(whole.stream().pipeThrough(new CompressionStream('gzip'))).blob();
}

const unpacked = (file: Blob): ReadableStream<Uint8Array> => file.stream().pipeThrough(new DecompressionStream('gzip'));

/** Recognises a project file by its name, or by its first bytes if it has been renamed. */
export async function isProjectFile(file: File): Promise<boolean> {
  if (file.name.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  const reader = unpacked(file).getReader();
  const { value } = await reader.read().catch(() => ({ value: undefined }));
  reader.cancel().catch(() => {});
  return new TextDecoder().decode(value?.subarray(0, START.length)) === START;
}

async function unpack(file: Blob): Promise<Blob> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  return new Response(unpacked(file).pipeThrough(limit)).blob().catch((cause) => {
    throw new Error(size > MAX_BYTES ? 'It holds more than 2 GB of data.' : DAMAGED, { cause });
  });
}

function parseHeader(line: string): z.infer<typeof headerSchema> {
  // The version is checked first, since a later release may lay out the rest differently.
  if (line.startsWith(START) && parseInt(line.slice(START.length)) > PROJECT_VERSION) throw new Error(NEWER_PROJECT);
  try {
    return headerSchema.parse(JSON.parse(line));
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}

/** Throws a message for the user if the file is damaged or from a later release. */
export async function readProjectFile(file: Blob): Promise<{ content: ProjectContent; files: DataFiles }> {
  const whole = await unpack(file);
  const start = new Uint8Array(await whole.slice(0, MAX_HEADER_BYTES).arrayBuffer());
  const lineEnd = start.indexOf(10);
  const header = parseHeader(new TextDecoder().decode(lineEnd < 0 ? start : start.subarray(0, lineEnd)));
  const document = documentOf({ ...header, version: header.espalierProject });
  const named = new Set(filesNamedIn(document.graph).map(({ id }) => id));
  const files = new Map<string, Blob>();
  let offset = lineEnd + 1;
  for (const { id, size } of header.files) {
    if (named.has(id)) files.set(id, whole.slice(offset, offset + size));
    offset += size;
  }
  if (offset !== whole.size) throw new Error(DAMAGED);
  return { content: contentOf(document), files };
}
