// An answer without what libraries spell differently: digits or a number, 1 or true, an instant's text.

const instant = (text) => Date.parse(text);

const toReview = (review) => ({
  ...review,
  postedAt: instant(review.postedAt),
});

const toBook = (book) => ({
  ...book,
  price: Number(book.price),
  inStock: Boolean(book.inStock),
  createdAt: instant(book.createdAt),
  updatedAt: instant(book.updatedAt),
  reviews: book.reviews?.map(toReview).sort((a, b) => a.id - b.id),
});

const toCounts = (groups, toValue) =>
  Object.fromEntries(
    groups.map(({ value, count }) => [toValue(value), Number(count)]),
  );

export function comparable(json) {
  const { data, next, facets } = JSON.parse(json);
  return {
    data: data.map(toBook),
    hasNext: next !== null,
    facets: facets && {
      genre: toCounts(facets.genre ?? facets["/genre"].values, String),
      inStock: toCounts(facets.inStock ?? facets["/inStock"].values, Boolean),
    },
  };
}
