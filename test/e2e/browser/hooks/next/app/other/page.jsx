import { Other } from "../../shop/pages";

export default function Page() {
  return <Other />;
}
