declare module "*.rhai" {
  const text: string;
  export default text;
}
