import greek from '@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?url';
import latin from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { CANVAS_FONT } from '../../plots/draw/canvas';

/** A worker does not share the page's fonts. Where it cannot load them, figures use the system's. */
export async function loadFonts(): Promise<void> {
  const load = async (url: string, unicodeRange: string): Promise<void> => {
    const face = await new FontFace(CANVAS_FONT, `url(${url})`, { weight: '100 900', unicodeRange }).load();
    (self as unknown as FontFaceSource).fonts.add(face);
  };
  await Promise.allSettled([load(latin, 'U+0-36F,U+2000-22FF'), load(greek, 'U+370-3FF')]);
}
