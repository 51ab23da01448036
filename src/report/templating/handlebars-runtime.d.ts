// The package types this entry only without its extension, which ES modules need.
declare module "handlebars/runtime.js" {
  import Handlebars from "handlebars";
  export default Handlebars;
}
