// The entry of the tab component, which shows nothing. It comes last on every page, and so tells the
// browser that a run has ended, and what belongs to the whole tab and to no one chart.

import "./access.js";
import "./address.js";
import { live } from "./live.js";
import { answered, watchSliders } from "./sliders.js";

export default function mount({ data }) {
  const { token, sliders, received } = JSON.parse(new TextDecoder().decode(data));
  watchSliders(sliders);
  live.channel.identify(token);
  // The charts of this same run may be mounted just after this component.
  setTimeout(() =>
    live.pageEnded((origin) =>
      origin.outbox ? origin.outbox.after(received[origin.spec.key] ?? {}).length === 0 || !origin.root.isConnected : answered(origin),
    ),
  );
}
