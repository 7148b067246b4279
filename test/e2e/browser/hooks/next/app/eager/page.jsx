import { Eager } from "../../shop/pages";

export default function Page() {
  return <Eager />;
}
