// Stands in for a real app's database.
const ACCOUNTS = [
  { id: 'ann', apiKey: 'ann-key', plan: 'free', subscribedAt: '2025-01-31T09:00:00Z' },
  { id: 'bob', apiKey: 'bob-key', plan: 'pro', subscribedAt: '2025-06-12T17:30:00Z' },
  { id: 'cy', apiKey: 'cy-key', plan: 'enterprise', subscribedAt: '2025-03-05T00:00:00Z' },
];

export const accounts = {
  find: async (id) => ACCOUNTS.find((account) => account.id === id),
  findByApiKey: async (apiKey) => ACCOUNTS.find((account) => account.apiKey === apiKey),
};
