import { book } from "../../generated/book";
import { List } from "../../shop/pages";
import { shelfRoute } from "../../shop/routes";

export default async function Page({ searchParams }) {
  const { value } = book.parse(await searchParams, { lenient: true });
  return (
    <>
      <List />
      <output id="server">
        {shelfRoute.link({ id: 1 }, { sort: value.sort })}
      </output>
    </>
  );
}
