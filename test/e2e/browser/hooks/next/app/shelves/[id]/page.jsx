import { Shelf } from "../../../shop/pages";

export default function Page() {
  return <Shelf />;
}
