export { GET, POST, PUT, PATCH, DELETE, OPTIONS } from "./[...unknown]/route";
