import type { Book, BookSortField } from "../../../generated/book.js";
import { useBookQuery } from "../../../generated/book.react.js";

const euros = new Intl.NumberFormat("en", {
  style: "currency",
  currency: "EUR",
});

/** Take a field off the schema's `sort` list, and its header stops compiling. */
function SortHeader({
  field,
  label,
  numeric,
}: {
  field: BookSortField;
  label: string;
  numeric?: true;
}) {
  const [{ sort }, setQuery] = useBookQuery();
  const ascending = sort[0] === field;
  const descending = sort[0] === `${field}:desc`;
  return (
    <th
      scope="col"
      className={numeric && "number"}
      aria-sort={
        ascending ? "ascending" : descending ? "descending" : undefined
      }
    >
      <button
        onClick={() =>
          setQuery({ sort: [ascending ? `${field}:desc` : field] })
        }
      >
        {label}
      </button>
    </th>
  );
}

export function BookTable({ books }: { books: Book[] }) {
  return (
    <table>
      <thead>
        <tr>
          <SortHeader field="/title" label="Title" />
          <SortHeader field="/author/name" label="Author" />
          <SortHeader field="/genre" label="Genre" />
          <SortHeader field="/publishedOn" label="Published" />
          <SortHeader field="/rating" label="Rating" numeric />
          <SortHeader field="/price" label="Price" numeric />
        </tr>
      </thead>
      <tbody>
        {books.map(
          ({
            id,
            title,
            author,
            genre,
            publishedOn,
            rating,
            price,
            inStock,
            tags,
          }) => (
            <tr key={id} data-id={id}>
              <th scope="row">
                {title}{" "}
                <small>
                  {[...tags, ...(inStock ? [] : ["sold out"])].join(" · ")}
                </small>
              </th>
              <td>{author?.name}</td>
              <td>{genre}</td>
              <td>{publishedOn}</td>
              <td className="number">{rating?.toFixed(1) ?? "–"}</td>
              <td className="number">{euros.format(price)}</td>
            </tr>
          ),
        )}
      </tbody>
    </table>
  );
}
