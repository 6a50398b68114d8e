/** Hands a file to the user. */
export function download(name: string, content: Blob | Uint8Array | string, type = 'application/octet-stream'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** "Temperature at 25 m" is saved as "temperature-at-25-m". */
export function fileNameOf(title: string, extension: string): string {
  const plain = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
  return `${plain.slice(0, 80).replace(/^-|-$/g, '') || 'ocean'}.${extension}`;
}
