import { book } from "../generated/book";
import { createRoute } from "../generated/runtime/react/index";
import { NumberParam } from "../generated/runtime/url/params";

export const shelfRoute = createRoute(
  "/shelves/:id",
  { id: NumberParam },
  book,
);
