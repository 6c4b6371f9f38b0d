// Starts `thih lsp`. All features are the server's own.

const { commands, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start(watcher) {
  const settings = workspace.getConfiguration("thih");
  const [command, ...words] = settings.get("command");
  const documentSelector = ["haskell", "literate haskell"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  // Python must not import from the folder that is open, which may be anyone's.
  const options = { env: { ...process.env, PYTHONSAFEPATH: "1" } };
  client = new LanguageClient(
    "thih",
    { command, args: [...words, "lsp", ...settings.get("arguments")], options },
    { documentSelector, synchronize: { fileEvents: watcher } },
  );
  try {
    await client.start();
  } catch {
    window.showErrorMessage(
      `"${command}" did not start. Install thih with its extra "lsp", or say where it is in the setting thih.command.`,
    );
  }
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

async function activate(context) {
  const watcher = workspace.createFileSystemWatcher("**/{*.hs,*.lhs,*.cabal,package.yaml}");
  const restart = () => deactivate().then(() => start(watcher));
  context.subscriptions.push(
    watcher,
    commands.registerCommand("thih.restart", restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("thih") && restart()),
  );
  await start(watcher);
}

module.exports = { activate, deactivate };
