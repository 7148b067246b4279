// A worker that runs one statement on its D1 binding: a read through `fromD1`, anything else as it is.

import { fromD1 } from "../../../templates/db/drivers.js";

export default {
  async fetch(request, { DB }) {
    const { text, values, isRead } = await request.json();
    const write = async () =>
      (
        await DB.prepare(text)
          .bind(...values)
          .all()
      ).results;
    try {
      return Response.json(await (isRead ? fromD1(DB)(text, values) : write()));
    } catch (error) {
      return new Response(error.message, { status: 500 });
    }
  },
};
