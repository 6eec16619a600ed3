import { html } from './html';

/** The empty page. It may load its own script and style sheet, and nothing else. */
export function page({ script, style, nonce }: { script: string; style: string; nonce: string }): string {
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;
  return html`<!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="UTF-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="stylesheet" nonce="${nonce}" href="${style}" />
        <title>Witness</title>
      </head>
      <body>
        <script nonce="${nonce}" src="${script}"></script>
      </body>
    </html>`.markup;
}
