import type { ReactNode } from 'react';
import './app.css';

export const metadata = { title: 'Orders' };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" className="bg-white text-gray-900 dark:bg-gray-950 dark:text-gray-100">
      <body>
        <main className="mx-auto max-w-xl p-6">
          <h1 className="mb-6 text-2xl font-semibold">Your order</h1>
          {children}
        </main>
      </body>
    </html>
  );
}
