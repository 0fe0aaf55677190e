declare module "*.html" {
  const text: string;
  export default text;
}

declare module "*/page/terminal.js" {
  const text: string;
  export default text;
}

declare module "@xterm/*" {
  const text: string;
  export default text;
}
