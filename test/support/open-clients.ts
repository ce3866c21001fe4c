/** The DAP clients of the test that is running. */
export const open = new Set<{ adapter: { dispose(): void } }>();

export function closeClients() {
  for (const client of open) client.adapter.dispose();
  open.clear();
}
