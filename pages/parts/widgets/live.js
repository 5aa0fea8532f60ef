// Asks the server for the next frame of a live view, some time after the last one has come.

const RETRY_MILLISECONDS = 5000; // a request can be lost with the connection

/** @param {{data: {seconds: number}, parentElement: HTMLElement & {timer?: number}, setStateValue: (name: string, value: unknown) => void}} component */
export default function ({ data, parentElement, setStateValue }) {
  const ring = () => {
    if (!parentElement.isConnected) return;
    setStateValue("told", Date.now());
    parentElement.timer = setTimeout(ring, RETRY_MILLISECONDS);
  };
  clearTimeout(parentElement.timer);
  parentElement.timer = setTimeout(ring, 1000 * data.seconds);
}
