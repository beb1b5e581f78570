// Serves the built studio and opens it in the browser.
import { preview } from 'vite';

// Browsers keep projects by address, so moving on to a free port would seem to lose them.
const port = Number(process.env.PORT ?? 4747);
const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);

try {
  await preview({ logLevel: 'warn', preview: { host: '127.0.0.1', port, strictPort: true, open: hasScreen } });
  console.log(`The studio is at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);
} catch (error) {
  console.error(
    `${error.message}. If the studio is running already, open http://127.0.0.1:${port}/; otherwise set PORT to another number.`,
  );
  process.exit(1);
}
