import { notFound } from 'next/navigation';
import { findOrder } from '../../orders';

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  const { customer, lines, artwork } = findOrder((await params).id) ?? notFound();
  const items = lines.map(
    ({ quantity, product, message }) => `${quantity} × ${product}${message ? ` (${message})` : ''}`,
  );
  return (
    <>
      <p>Thank you, {customer.name}.</p>
      <p>{items.join(', ')}</p>
      <p>{artwork ? `Artwork: ${artwork.name}, ${artwork.size} bytes` : 'No artwork'}</p>
    </>
  );
}
