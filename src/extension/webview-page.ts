import * as vscode from 'vscode';

/** A page that loads `name.css` and `name.js` from `media`, and nothing else. */
export function webviewPage(webview: vscode.Webview, media: vscode.Uri, name: string, body: string): string {
  const url = (extension: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(media, name + extension));
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${url('.css')}">
</head>
<body>
${body}
<script src="${url('.js')}"></script>
</body>
</html>`;
}
