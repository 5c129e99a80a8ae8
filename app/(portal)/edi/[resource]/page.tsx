export { default, generateMetadata } from "../../[resource]/page";
