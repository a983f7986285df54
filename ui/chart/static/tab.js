// The entry of the tab component, which shows nothing. It comes last on every page, and so tells the
// browser that a run has ended, and what belongs to the whole tab and to no one chart.

import "./access.js";
import "./address.js";
import { element } from "./dom.js";
import { keeper } from "./keeper.js";
import { live } from "./live.js";
import { answered, watchSliders } from "./sliders.js";

// After a restart of the server, Streamlit connects again but does not run the page until the user
// acts. Running it at once brings the kept data back before that.
let runAgain;
const app = document.querySelector("[data-test-connection-state]");
const observer = new MutationObserver(() => app.dataset.testConnectionState === "CONNECTED" && runAgain?.());
if (app) observer.observe(app, { attributeFilter: ["data-test-connection-state"] });

export default function mount({ data, parentElement, setStateValue }) {
  const { token, sliders, received, keeping } = JSON.parse(new TextDecoder().decode(data));
  runAgain = () => setStateValue("connected", Date.now());
  watchSliders(sliders);
  live.channel.identify(token);
  // The charts of this same run may be mounted just after this component.
  const hasAnswer = ({ outbox, spec, root }) => outbox.after(received[spec.key] ?? {}).length === 0 || !root.isConnected;
  setTimeout(() => live.pageEnded((origin) => (origin.outbox ? hasAnswer(origin) : answered(origin))));

  // Like a chart's root, this element says whether anything is still under way.
  const status = element("span", { "data-state": "busy" });
  parentElement.replaceChildren(status);
  const report = (news) => setStateValue("report", { ...news, tab: token });
  keeper.update({ ...keeping, token }, report).then(() => (status.dataset.state = "ready"));
}
